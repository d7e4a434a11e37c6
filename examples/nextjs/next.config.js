// Or Next.js would take the repository around this folder for the project.
export default { turbopack: { root: import.meta.dirname }, outputFileTracingRoot: import.meta.dirname };
