// The page's scripts share one scope, so each names in a comment the globals that it takes from the others.
module.exports = [require("@eslint/js").configs.recommended, { languageOptions: { ecmaVersion: 2023, sourceType: "script" } }];
