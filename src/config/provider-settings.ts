export const providerSettings = {};

/** Settings that make sense only with another: [given, needed]. */
export const providerNeeds: [keyof typeof providerSettings, keyof typeof providerSettings][] = [];
