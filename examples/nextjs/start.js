import { withStack } from './stack.js';

const { APP_PORT: appPort = 3000, PORT: gatehousePort = 4000 } = process.env;
const interrupted = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));

await withStack({ appPort, gatehousePort }, ({ appUrl, gatehouseUrl }) => {
  console.log(`The app is ready at ${appUrl}, and its API at ${gatehouseUrl}/graphql

Create an account, open your notes in two tabs, and add one with a file.
In a private window, another account sees none of them.`);
  return interrupted;
}).catch((error) => {
  console.error(error.message);
  process.exitCode = 1;
});
