// Some libraries build large tables as they load, although most runs never call them.

/** By library: the functions that the product imports. The build fails on one that is missing here. */
const DEFERRED = {
  "string-width": ["default"],
  "fflate/browser": ["Inflate", "strFromU8", "ZipPassThrough"],
};

/** Puts in place of each function one that loads the library on its first call. */
export const deferLibraries = {
  name: "defer-libraries",
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(DEFERRED).join("|")})$`);
    bundler.onResolve({ filter }, ({ path, kind, resolveDir }) =>
      kind === "import-statement" ? { path, namespace: "deferred", pluginData: resolveDir } : undefined,
    );
    bundler.onLoad({ filter, namespace: "deferred" }, ({ path, pluginData }) => {
      // Not an arrow, since some are classes.
      const standIn = (name, index) => `function f${index}(...values) {
        const real = (library ??= require("${path}")).${name};
        return new.target ? new real(...values) : real(...values);
      }
      export { f${index} as ${name} };`;
      return { contents: ["let library;", ...DEFERRED[path].map(standIn)].join("\n"), resolveDir: pluginData };
    });
  },
};
