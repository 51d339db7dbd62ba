/** A medium that cannot be read or made. The message is fit to show after the file's name. */
export class MediaError extends Error {}
