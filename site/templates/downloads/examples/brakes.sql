SELECT catalogue, product, rated_torque
FROM products
WHERE kind = 'brake' AND rated_torque >= 100;
