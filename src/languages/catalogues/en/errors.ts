export const errors = {
  'error.copy': 'This browser did not let us copy. Select the text, and copy it yourself.',
} as const;
