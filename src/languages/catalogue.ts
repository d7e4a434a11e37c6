import { english } from './catalogues/en/index.js';
import { spanish } from './catalogues/es/index.js';
import { chinese } from './catalogues/zh-Hans/index.js';
import type { Lines } from './line.js';

export const BUILT_IN: Readonly<Record<string, Lines>> = { en: english, 'zh-Hans': chinese, es: spanish };

export type { Key, PlainKey } from './keys.js';
