import js from "@eslint/js";

export default [
  { ignores: ["**/bin", "**/obj"] },
  js.configs.recommended,
  {
    rules: {
      curly: "error",
      eqeqeq: ["error", "smart"],
      "max-len": ["error", 160],
      "no-console": "error",
      "no-eval": "error",
      // The type check knows the browser's globals, and so does this job better.
      "no-undef": "off",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map(property => ({ property, message: "Users' text must stay text: use h()." })),
      ],
    },
  },
];
