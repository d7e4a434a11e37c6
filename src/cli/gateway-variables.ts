import { loadNamedVariables } from '../config/load-settings.js';
import { readTextFile } from '../config/read-text-file.js';
import type { Settings } from '../config/settings.js';
import { variablesNamedIn, type Variables } from '../gateway/variables.js';

/** The variables that the gateway's file names, from the environment and `.env`. */
export function gatewayVariablesOf({ gatewayConfig }: Pick<Settings, 'gatewayConfig'>): Variables {
  return gatewayConfig ? loadNamedVariables(variablesNamedIn(readTextFile(gatewayConfig))) : {};
}
