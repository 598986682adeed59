// Monaco gives types only for its API. These are imported for their effects alone.
declare module 'monaco-editor/editor/*';
declare module 'monaco-editor/platform/*';
