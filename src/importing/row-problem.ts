/** Why one row is refused. The rest of the file goes on. */
export class RowProblem extends Error {}
