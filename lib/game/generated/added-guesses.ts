// Made by `npm run generate`. The sources and their terms are in public/NOTICES.txt.

/** The further guesses that the second edition takes. */
export const ADDED_GUESSES: readonly string[] = `asada botox capri cosmo covid derpy dosas doxed doxes ecard elote ezine glamp gouda hella janky legos mecha memed mochi
nerfs oreos queso rando stans vaper yeets yoink yoyos zoomy zumba`.split(/\s/);
