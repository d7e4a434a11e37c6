import type { Translation } from '../../line.js';
import type { pages as english } from '../en/pages.js';

export const pages: Translation<typeof english> = {
  'failure.title': 'Algo salió mal',
  'failure.elsewhere': 'Estas páginas deben abrirse en {url}',
};
