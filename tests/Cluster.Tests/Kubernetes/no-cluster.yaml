# A kubeconfig that leads nowhere. Google Cloud's kubectl otherwise asks the current cluster, or localhost:8080, for its version,
# even when it only renders manifests.
apiVersion: v1
kind: Config
current-context: none
