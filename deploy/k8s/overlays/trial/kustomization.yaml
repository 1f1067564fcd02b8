# Two small silos on Azurite, for kind or minikube. Studies are lost when Azurite's pod is.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: pmprod
resources:
  - ../../base
  - azurite.yaml
patches:
  - path: silos.yaml
  - target: {kind: NetworkPolicy, name: pmprod}
    patch: |
      - op: add
        path: /spec/egress/-
        value:
          to:
            - podSelector:
                matchLabels: {app.kubernetes.io/name: azurite}
          ports:
            - port: blob
            - port: table
