// These are Node's module hooks. They load a package's bundle in place of the package. See `bundle-packages.ts`.

/** The URL of each bundle, keyed by the URL of the entry point that it replaces. */
let bundles;

export function initialize(data) {
  bundles = data;
}

export async function resolve(specifier, context, nextResolve) {
  const resolved = await nextResolve(specifier, context);
  return { ...resolved, url: bundles[resolved.url] ?? resolved.url };
}
