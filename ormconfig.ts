import { DataSource } from 'typeorm';
import { loadSettings } from './src/config/load-settings.js';
import { dataSourceOptions } from './src/storage/data-source-options.js';
import { entities } from './src/wiring/entities.js';

// For the TypeORM CLI, on the database that the settings name: npm run typeorm -- migration:show
export default new DataSource({ ...dataSourceOptions(loadSettings(), entities), logger: 'advanced-console' });
