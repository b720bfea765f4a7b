using Workerd = import "/workerd/workerd.capnp";

const config :Workerd.Config = (
  services = [(
    name = "main",
    worker = (
      compatibilityDate = "2025-01-01",
      modules = [
        (name = "bundle.js", esModule = embed "bundle.js"),
        (name = "kernel.wasm", wasm = embed "kernel.wasm"),
      ],
    ),
  )],
);
