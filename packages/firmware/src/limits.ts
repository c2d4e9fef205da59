/** The largest firmware file that is read, and the most bytes that one may load. */
export const MAX_FIRMWARE_BYTES = 64 * 2 ** 20;
