// Typeset a JSON list of formulas from the standard input, and print the errors as another.
const [folder, fs] = [process.argv[2], require("fs")];
require(`${folder}/node-main.js`)
  .init({
    loader: { load: ["input/tex"], paths: { mathjax: folder } },
    tex: { packages: { "[-]": ["noundefined"] } },
  })
  .then(async (MathJax) => {
    const errors = [];
    for (const formula of JSON.parse(fs.readFileSync(0, "utf8"))) {
      const mathml = await MathJax.tex2mmlPromise(formula);
      if (mathml.includes("<merror")) errors.push([formula, mathml.match(/error="([^"]*)"/)[1]]);
    }
    console.log(JSON.stringify(errors));
  });
