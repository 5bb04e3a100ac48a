import pandas as pd

products = pd.read_csv("products.csv", dtype={"product": str})
brakes = products.query("kind == 'brake' and rated_torque >= 100")
print(brakes[["catalogue", "product", "rated_torque"]].to_csv(index=False))
