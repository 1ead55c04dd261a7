# The demo on MySQL: run `docker compose up`, then open http://localhost:8080/admin.
services:
  inlay:
    build: .
    restart: unless-stopped
    mem_limit: 1g
    # Loopback only, because the demo's passwords are published.
    ports: ["127.0.0.1:8080:8080"]
    environment:
      INLAY_DEMO: "true"
      SPRING_DATASOURCE_URL: jdbc:mysql://mysql:3306/inlay
      SPRING_DATASOURCE_USERNAME: inlay
      SPRING_DATASOURCE_PASSWORD: inlay
    depends_on:
      mysql:
        condition: service_healthy

  mysql:
    image: mysql:8.4
    restart: unless-stopped
    environment:
      MYSQL_DATABASE: inlay
      MYSQL_USER: inlay
      MYSQL_PASSWORD: inlay
      MYSQL_RANDOM_ROOT_PASSWORD: "yes"
    volumes: ["mysql:/var/lib/mysql"]
    healthcheck:
      # Over TCP, which the temporary server of the first start does not offer.
      test: ["CMD", "mysqladmin", "ping", "--host=127.0.0.1", "--user=inlay", "--password=inlay"]
      interval: 3s
      retries: 40

volumes:
  mysql:
