import type { Translation } from '../../line.js';
import type { errors as english } from '../en/errors.js';

export const errors: Translation<typeof english> = {
  'error.copy': '浏览器不允许自动复制。请选中文字后手动复制。',
};
