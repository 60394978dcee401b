import type { PublishedView } from '../view/view';

/** The bundler replaces this name with the build's id. */
declare const DEFINED_BUILD_ID: string | undefined;

/** Names the code that is running. It changes whenever a source does. Node runs the sources without a build. */
export const BUILD_ID: string = typeof DEFINED_BUILD_ID === 'string' ? DEFINED_BUILD_ID : 'unbuilt';

/** Returns a published view if this build made it. Another build's view may have any shape, so nothing may read it. */
export function ownView(published: unknown): PublishedView | undefined {
  const candidate = published as PublishedView | undefined;
  return candidate?.build === BUILD_ID ? candidate : undefined;
}
