import type { Translation } from '../../line.js';
import type { errors as english } from '../en/errors.js';

export const errors: Translation<typeof english> = {
  'error.copy': 'El navegador no permitió copiar. Selecciona el texto y cópialo tú.',
};
