import { expect, it } from "vitest";
import { Catalog } from "../../generator/emit/markdown/catalog.js";
import { comment, sentences } from "../../generator/emit/typescript/source/comments.js";
import { modelOf } from "./small-schema.js";

const DOC =
  "It has\nmodes:\n- quiet, for\n  the night\n* loud <b>\n  1. once\n  2. twice\n\nThe default is\n2. That is all.";

it("keeps the lists of a doc in its comment, apart from the sentences after it", () => {
  expect(comment(DOC)).toBe(
    "It has modes:\n\n- quiet, for the night\n- loud <b>\n    1. once\n    2. twice\n\nThe default is 2. That is all.",
  );
  expect(comment(sentences("Modes:\n- quiet\n- loud", "Tag 81"))).toBe("Modes:\n\n- quiet\n- loud\n\nTag 81.");
});

it("keeps them on a page and in a table's cell, with their text still text", () => {
  const catalog = new Catalog(modelOf({}), "");
  expect(catalog.prose(DOC)).toBe(
    "It has modes:\n\n- quiet, for the night\n- loud &lt;b&gt;\n    1. once\n    2. twice\n\nThe default is 2. That is all.",
  );
  expect(catalog.line("Modes:\n- a | b\n- c")).toBe("Modes:<br>• a \\| b<br>• c<br>");
});
