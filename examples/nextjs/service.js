// A stock Yoga and Pothos service. It checks no token and filters nothing: it only reads a header for a new note's owner.
import { randomUUID } from 'node:crypto';
import { createServer } from 'node:http';
import SchemaBuilder from '@pothos/core';
import { createPubSub, createYoga } from 'graphql-yoga';

const notes = new Map();
const events = createPubSub();
const builder = new SchemaBuilder({});

builder.scalarType('File', { serialize: String });

const User = builder.objectRef('User').implement({
  fields: (t) => ({
    id: t.exposeID('id'),
    noteCount: t.int({
      resolve: ({ id }) => [...notes.values()].filter(({ ownerId }) => ownerId === id).length,
    }),
  }),
});

const Note = builder.objectRef('Note').implement({
  fields: (t) => ({
    id: t.exposeID('id'),
    ownerId: t.exposeID('ownerId'),
    text: t.exposeString('text'),
    fileName: t.exposeString('fileName'),
    fileSize: t.exposeInt('fileSize'),
  }),
});

builder.queryType({
  fields: (t) => ({
    me: t.field({ type: User, resolve: (_root, _args, { userId }) => ({ id: userId }) }),
    notes: t.field({ type: [Note], resolve: () => [...notes.values()] }),
    note: t.field({
      type: Note,
      args: { id: t.arg.id({ required: true }) },
      resolve: (_root, { id }) => notes.get(id),
    }),
  }),
});

builder.mutationType({
  fields: (t) => ({
    addNote: t.field({
      type: Note,
      args: { text: t.arg.string({ required: true }), file: t.arg({ type: 'File' }) },
      resolve(_root, { text, file }, { userId }) {
        const note = { id: randomUUID(), ownerId: userId, text, fileName: file?.name, fileSize: file?.size };
        notes.set(note.id, note);
        events.publish('changed', note);
        return note;
      },
    }),
    deleteNote: t.boolean({
      args: { id: t.arg.id({ required: true }) },
      resolve(_root, { id }) {
        const note = notes.get(id);
        if (note) events.publish('changed', note);
        return notes.delete(id);
      },
    }),
  }),
});

builder.subscriptionType({
  fields: (t) => ({
    noteChanged: t.field({
      type: Note,
      subscribe: () => events.subscribe('changed'),
      resolve: (note) => note,
    }),
  }),
});

export const service = createServer(
  createYoga({
    schema: builder.toSchema(),
    context: ({ request }) => ({ userId: request.headers.get('x-user-id') }),
  }),
);
