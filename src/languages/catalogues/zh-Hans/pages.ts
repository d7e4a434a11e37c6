import type { Translation } from '../../line.js';
import type { pages as english } from '../en/pages.js';

export const pages: Translation<typeof english> = {
  'failure.title': '出错了',
  'failure.elsewhere': '请通过 {url} 打开这些页面',
};
