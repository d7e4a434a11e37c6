import { headers } from 'next/headers';
import { cache } from 'react';
import { auth } from '../auth.js';

/** Read once for each request, however many components ask. */
export const getSession = cache(async () => auth.read({ headers: await headers() }));
