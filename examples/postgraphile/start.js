import { withStack } from './stack.js';

const stopAsked = new Promise((resolve) => {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, resolve);
});

try {
  await withStack({ PORT: process.env.PORT }, async ({ url }) => {
    console.log(`PostGraphile is behind Gatehouse at ${url}

Open it in a browser. Sign up, then send the token in the header "Authorization: Bearer <accessToken>":
  mutation { register(input: { username: "ada", password: "plum orbit lantern 47" }) { accessToken } }
  mutation { createNote(input: { note: { body: "Mine" } }) { note { id ownerId } } }

Sign up as someone else, and PostgreSQL finds and counts none:
  { allNotes { totalCount nodes { body } } }`);
    await stopAsked;
  });
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
