export const blockQueries = {};
