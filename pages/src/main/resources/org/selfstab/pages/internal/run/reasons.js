// Why each rule of the chosen node is or is not enabled.

/**
 * @param {Part} card
 * @param {Playback} playback
 * @returns {(node: number) => void} shows a node in the current frame
 */
function addReasons(card, playback) {
  const { texts, rows, tables } = playback.picture.reasons;
  const title = card.append("div").attr("class", "bar").append("strong");
  const note = card.append("p").attr("class", "note");
  const body = card.append("div").attr("class", "scroll").append("table").append("tbody");

  return (node) => {
    const table = playback.fact(node, "reasons");
    const isKept = table !== "";
    title.text(`Rules of node ${playback.picture.nodes[node].label}`);
    note.property("hidden", isKept);
    note.text(
      "This page keeps reasons for its first steps and its last. For any step of a trace, use selfstab explain.",
    );
    body
      .selectAll("tr")
      .data(isKept ? tables[Number(table)].map((row) => rows[row].map((text) => texts[text])) : [])
      .join("tr")
      .attr("class", ([, verdict]) => verdict)
      .selectAll("td")
      .data(([name, verdict, ...lines]) => [name, verdict, lines.join("\n")])
      .join("td")
      .text((text) => text);
  };
}
