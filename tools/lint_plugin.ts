// Tests need no type annotations, and `deno test` has no setting that skips the type check for test
// files alone. So each one starts with a line that does, and `deno lint --fix` adds it.

const HEADER = "// @ts-nocheck: tests need no annotations.\n";

const plugin: Deno.lint.Plugin = {
  name: "huffma",
  rules: {
    "only-tests-are-unchecked": {
      create: (context) => ({
        Program(): void {
          const isTest = context.filename.endsWith("_test.ts");
          const { text } = context.sourceCode;
          if (isTest === /^\/\/ @ts-nocheck/m.test(text)) return;
          context.report({
            range: [0, 0],
            message: isTest
              ? "A test starts with @ts-nocheck; run 'deno lint --fix' to add it"
              : "Only a test may turn off type checking",
            fix: (fixer) => isTest ? fixer.insertTextBeforeRange([0, 0], HEADER) : [],
          });
        },
      }),
    },
  },
};

export default plugin;
