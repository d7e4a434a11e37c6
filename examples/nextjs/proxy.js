import { NextResponse } from 'next/server';
import { auth } from './auth.js';

// A Server Component cannot set cookies, so they are refreshed here, and handed on to it.
export const proxy = auth.handle((request, session) => {
  if (!session.state.user && request.nextUrl.pathname.startsWith('/notes'))
    return NextResponse.redirect(auth.signInUrl(request.url), 303);
  const headers = new Headers(request.headers);
  headers.set('cookie', session.cookie);
  return NextResponse.next({ request: { headers } });
});

export const config = { matcher: '/((?!_next/|favicon.ico).*)' };
