# Silos find each other through Azure Storage and never call the Kubernetes API.
apiVersion: v1
kind: ServiceAccount
metadata:
  name: pmprod
automountServiceAccountToken: false
