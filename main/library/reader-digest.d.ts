/** Changes whenever the code that reads headers does. Made by `readerDigest` in scripts/vite-plugins.mjs. */
declare module 'virtual:reader-digest' {
  const digest: string;
  export default digest;
}
