/** The values that one step hands to the next, each with the way to get it. */
const SOURCES = {
  accessToken: 'Run Register or Login first.',
  refreshToken: 'Run Register or Login first, and select refreshToken.',
  challengeToken: 'Run Login first, as a user who has turned on 2FA.',
  teamId: 'Run CreateTeam first.',
  previousAccessToken: 'Sign in a second time first: run Login, and Verify2FA if it asks for a code.',
};

export type Carried = Partial<Record<keyof typeof SOURCES, string>>;

const PLACEHOLDER = new RegExp(`\\{\\{(${Object.keys(SOURCES).join('|')})\\}\\}`, 'g');

/** Replaces each {{name}} in the strings of a JSON object. Throws if there is no such value yet. */
export function fillPlaceholders<Json extends object>(json: Json, carried: Carried): Json {
  const fill = (placeholder: string, name: keyof Carried): string => {
    const value = carried[name];
    // No Error, since GraphiQL would print its stack.
    if (!value) throw { message: `Request not sent: there is no ${placeholder} yet. ${SOURCES[name]}` };
    return value;
  };
  return JSON.parse(JSON.stringify(json), (_key, value: unknown) =>
    typeof value === 'string' ? value.replace(PLACEHOLDER, fill) : value,
  ) as Json;
}
