apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - api.yaml
  - worker.yaml
  - scaling.yaml
images:
  # Where you pushed the image that the Dockerfile builds.
  - { name: cutting, newName: registry.example/cutting, newTag: 1.1.0 }
