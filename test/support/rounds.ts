/** `npm test` makes one in so many of a test's repetitions. With THOROUGH set, as it is in CI, it makes them all. */
export const STRIDE = process.env.THOROUGH ? 1 : 11;

export const rounds = (all: number) => Math.ceil(all / STRIDE);
