export const pages = {
  'failure.title': 'Something went wrong',
  'failure.elsewhere': 'These pages are meant to be opened at {url}',
} as const;
