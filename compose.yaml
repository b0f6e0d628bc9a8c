# Two servers that are each other's friends. The secrets come from the environment, or from a file named .env.
x-server: &server
  build: .
  restart: unless-stopped
  # Requests in progress get 20 seconds on a stop, and Docker's default is 10.
  stop_grace_period: 30s
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  north:
    <<: *server
    ports: ["127.0.0.1:8161:8161"]
    volumes: ["north-data:/data"]
    environment:
      MIBLOOKUP_ADMINTOKEN: ${NORTH_TOKEN:?set it to a long random string}
      MIBLOOKUP_PUBLICURL: http://north:8161
      MIBLOOKUP_FEDERATION__FRIENDS__0__URL: http://south:8161
      MIBLOOKUP_FEDERATION__FRIENDS__0__SECRET: ${FRIEND_SECRET:?set it to a long random string}

  south:
    <<: *server
    ports: ["127.0.0.1:8162:8161"]
    volumes: ["south-data:/data"]
    environment:
      MIBLOOKUP_ADMINTOKEN: ${SOUTH_TOKEN:?set it to a long random string}
      MIBLOOKUP_PUBLICURL: http://south:8161
      MIBLOOKUP_FEDERATION__FRIENDS__0__URL: http://north:8161
      MIBLOOKUP_FEDERATION__FRIENDS__0__SECRET: ${FRIEND_SECRET:?set it to a long random string}

volumes:
  north-data:
  south-data:
