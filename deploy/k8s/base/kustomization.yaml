apiVersion: kustomize.config.k8s.io/v1beta1
kind: Kustomization
resources:
  - service-account.yaml
  - deployment.yaml
  - services.yaml
  - disruption-budget.yaml
  - autoscaler.yaml
  - network-policy.yaml
