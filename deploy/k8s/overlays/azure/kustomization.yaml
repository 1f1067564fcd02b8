# AKS with a workload identity, so no storage key exists in the cluster. Put your registry here, and your account and identity in identity.yaml.
apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
namespace: pmprod
resources:
  - ../../base
images:
  - {name: pmprod, newName: yourregistry.azurecr.io/pmprod}
patches:
  - path: identity.yaml
  # Storage and Microsoft Entra ID. Narrow this with an ipBlock if they are behind private endpoints.
  - target: {kind: NetworkPolicy, name: pmprod}
    patch: |
      - op: add
        path: /spec/egress/-
        value:
          ports:
            - port: 443
