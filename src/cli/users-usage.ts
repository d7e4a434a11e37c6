export const IMPORT_USAGE = 'FILE [--dry-run]';
export const EXPORT_USAGE = '';
