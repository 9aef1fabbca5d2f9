import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["**/build/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: "error",
      "max-len": ["error", { code: 100 }],
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  // These hand functions to the browser.
  { files: ["tests/web/*.js"], languageOptions: { globals: globals.browser } },
];
