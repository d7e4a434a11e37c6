badToken: refuse

services:
  - name: notes
    url: ${NOTES_URL}
    identityHeaders: { x-user-id: user.id }
    # Gatehouse has a User and a `me` of its own.
    rename: { User: Author, Query.me: author }

rules:
  Note: '@ownedBy(user: "ownerId")'
  Mutation.deleteNote: '@mustOwn(arg: "id", type: "Note", via: "note")'
