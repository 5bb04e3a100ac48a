const response = await fetch("../../data/latest/catalogues.json");
const { catalogues } = await response.json();
for (const { id, families, products } of catalogues) {
  for (const { code, family, figures } of products) {
    const { kind } = families.find((f) => f.id === family);
    const torque = figures.find((f) => f.quantity === "rated_torque")?.value;
    if (kind === "brake" && torque >= 100) console.log(id, code, torque);
  }
}
