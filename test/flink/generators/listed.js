/** A shape whose queries are written out: each is its SQL, or an object with the SQL and more. */
export function listed(common, queries) {
  const queryAt = (_, number) => {
    const query = queries[number];
    return { ...common, ...(typeof query === 'string' ? { sql: query } : query) };
  };
  return [queries.length, queryAt];
}
