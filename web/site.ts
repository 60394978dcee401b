/** The URL of the folder that the site is served from. Every page of the site lies directly in it. */
export const SITE_FOLDER = new URL('.', location.href).href;

/**
 * Names the site's database, its lock and its channel. It holds the folder, since one origin may serve the sites of
 * several deployments, and the version of the database's layout.
 */
export const SITE_NAME = `fheordle-v1:${new URL(SITE_FOLDER).pathname}`;
