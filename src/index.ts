export { GatehouseError, SetupError, type ErrorCode } from './errors.js';
export { createGatehouse, type Gatehouse, type GatehouseOptions } from './gatehouse.js';
