'use client';

import { useAuth } from 'graphql-gatehouse-client/react';
import { useRouter } from 'next/navigation';
import { useActionState } from 'react';

const query = 'mutation($text: String!, $file: File) { addNote(text: $text, file: $file) { id } }';

/** Posts from the browser to Gatehouse, by the GraphQL multipart convention. */
export function AddNote({ endpoint }) {
  const { client } = useAuth();
  const router = useRouter();
  const [problem, add, adding] = useActionState(async (_problem, form) => {
    const file = form.get('file');
    const body = new FormData();
    body.set('operations', JSON.stringify({ query, variables: { text: form.get('text'), file: null } }));
    body.set('map', JSON.stringify(file.name ? { 0: ['variables.file'] } : {}));
    if (file.name) body.set('0', file);
    try {
      const { errors } = await (await client.fetch(endpoint, { method: 'POST', body })).json();
      router.refresh();
      return errors?.[0].message;
    } catch {
      return 'The note could not be sent.';
    }
  });

  return (
    <form action={add}>
      <input name="text" aria-label="Text" placeholder="A new note" required />
      <input name="file" aria-label="File" type="file" />
      <button disabled={adding}>Add</button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}
