# Lets workers on other machines in. PRIVATE_ADDRESS is this host's on a private network.
services:
  postgres:
    ports:
      - ${PRIVATE_ADDRESS:?set it in .env}:5432:5432
  redis:
    ports:
      - ${PRIVATE_ADDRESS:?set it in .env}:6379:6379
