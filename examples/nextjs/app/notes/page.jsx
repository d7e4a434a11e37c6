import { RequireAuth } from 'graphql-gatehouse-client/react';
import { revalidatePath } from 'next/cache';
import { gatehouseUrl } from '../../auth.js';
import { getSession } from '../session.js';
import { AddNote } from './add-note.jsx';
import { Live } from './live.jsx';

async function deleteNote(id) {
  'use server';
  const session = await getSession();
  await session.request('mutation($id: ID!) { deleteNote(id: $id) }', { id });
  revalidatePath('/notes');
}

export default async function Notes() {
  const session = await getSession();
  const { author, notes } = await session.request(
    '{ author { noteCount } notes { id text fileName fileSize } }',
  );
  const endpoint = `${gatehouseUrl}/graphql`;
  return (
    <RequireAuth>
      <h1>Your notes ({author.noteCount})</h1>
      <AddNote endpoint={endpoint} />
      <ul>
        {notes.map(({ id, text, fileName, fileSize }) => (
          <li key={id}>
            <span>{text}</span>
            {fileName && <small>{`${fileName}, ${fileSize} bytes`}</small>}
            <form action={deleteNote.bind(null, id)}>
              <button>Delete</button>
            </form>
          </li>
        ))}
      </ul>
      <Live endpoint={endpoint} />
    </RequireAuth>
  );
}
