// The files of sql/ by their paths from the project's root, which tools/build.ts embeds.
declare module "repository:sql" {
  const files: { name: string; bytes: Uint8Array }[];
  export default files;
}
