FROM --platform=$BUILDPLATFORM golang:1.26 AS build
WORKDIR /src
COPY go.mod go.sum ./
RUN go mod download
COPY . .
ARG TARGETOS TARGETARCH VERSION
RUN CGO_ENABLED=0 GOOS=$TARGETOS GOARCH=$TARGETARCH go build -trimpath -tags=nomsgpack \
      -ldflags "-s -w -X github.com/yggate/yggate/internal/version.release=$VERSION" \
      -o /out/yggate ./cmd/yggate \
    && bash deploy/third-party-notices >/out/THIRD-PARTY-NOTICES.txt \
    && mkdir -m 0700 /out/data

# This base holds CA certificates and a non-root user, and no shell.
FROM gcr.io/distroless/static-debian13:nonroot
COPY --from=build /out/yggate /usr/local/bin/yggate
COPY --from=build /out/THIRD-PARTY-NOTICES.txt /usr/share/doc/yggate/THIRD-PARTY-NOTICES.txt
COPY --from=build --chown=65532:65532 /out/data /data
# A number, so that Kubernetes can tell that it is not root.
USER 65532:65532
# Mount a configuration at /etc/yggate/config.yaml. Without one, there are no backends.
WORKDIR /etc/yggate
ENV YGGATE_LISTEN=0.0.0.0:8080 \
    YGGATE_ADMIN_LISTEN=0.0.0.0:8081 \
    YGGATE_DATA_DIR=/data
VOLUME /data
# 8081 is left out, so that `docker run -P` does not publish the admin listener.
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=1m CMD ["/usr/local/bin/yggate", "healthcheck"]
ENTRYPOINT ["/usr/local/bin/yggate"]
CMD ["serve"]
