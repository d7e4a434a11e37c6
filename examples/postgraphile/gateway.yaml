defaultAccess: authenticated
badToken: refuse

services:
  - name: notes
    url: ${POSTGRAPHILE_URL:-http://127.0.0.1:5000/graphql}
    # service.js hands these to PostgreSQL, whose policies decide on each row.
    identityHeaders:
      x-user-id: user.id
      x-team-id: team.id
      x-role: user.role
    # Gatehouse has a User too.
    rename:
      User: Author
      CreateUserInput: CreateAuthorInput
      UpdateUserInput: UpdateAuthorInput
      Query.user: author
      Query.allUsers: allAuthors
      Mutation.createUser: createAuthor
      Mutation.updateUser: updateAuthor
    hide: [Mutation.deleteUser, Mutation.deleteUserById]
